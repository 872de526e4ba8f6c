import type { ComponentRef } from 'react'
import type { View } from 'react-native'

/** What a ref to a `View` holds. From React Native 0.87 on, the type `View` is the component's. */
export type ViewInstance = ComponentRef<typeof View>
