import { ScrollView, StyleSheet, Text } from 'react-native'
import { Provider } from 'react-redux'
import { Address } from './Address'
import { usePalette } from './Card'
import { Dropdowns } from './Dropdowns'
import { Menus } from './Menus'
import { Pickers } from './Pickers'
import { store } from './store'

export function App() {
  const { page, text, muted } = usePalette()
  return (
    <Provider store={store}>
      <ScrollView role="main" style={{ backgroundColor: page }} contentContainerStyle={styles.content}>
        <Text role="heading" style={[styles.title, { color: text }]}>
          React Native
        </Text>
        <Text style={{ color: muted }}>redux-cascade/native, shown through react-native-web.</Text>
        <Address />
        <Pickers />
        <Dropdowns />
        <Menus />
      </ScrollView>
    </Provider>
  )
}

const styles = StyleSheet.create({
  content: { width: '100%', maxWidth: 480, alignSelf: 'center', padding: 16, gap: 12 },
  title: { fontSize: 28, fontWeight: '800' },
})
