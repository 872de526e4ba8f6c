import { AppRegistry } from 'react-native'
import { App } from './App'

AppRegistry.registerComponent('demo', () => App)
AppRegistry.runApplication('demo', { rootTag: document.getElementById('root') })
