import type { ReactNode } from 'react'
import { StyleSheet, Text, useColorScheme, View } from 'react-native'

const light = { page: '#f3f4f8', card: '#fff', text: '#181a22', muted: '#5b6070' }
const dark = { page: '#0f1016', card: '#1b1d26', text: '#eceef4', muted: '#a4a9ba' }

export const usePalette = () => (useColorScheme() === 'dark' ? dark : light)

/** One example, and the last thing that it reported. */
export function Card({ title, result, children }: { title: string; result?: string; children: ReactNode }) {
  const { card, text, muted } = usePalette()
  return (
    <View style={[styles.card, { backgroundColor: card }]}>
      <Text role="heading" aria-level={2} style={[styles.title, { color: text }]}>
        {title}
      </Text>
      {children}
      {result ? (
        <Text role="status" style={[styles.result, { color: muted }]}>
          {result}
        </Text>
      ) : null}
    </View>
  )
}

const styles = StyleSheet.create({
  card: { padding: 16, borderRadius: 16, gap: 4 },
  title: { fontSize: 18, fontWeight: '700', marginBottom: 10 },
  result: { marginTop: 10 },
})
