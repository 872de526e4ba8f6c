import { AppRegistry } from 'react-native'
import { App } from './demo/App'

AppRegistry.registerComponent('demo', () => App)
