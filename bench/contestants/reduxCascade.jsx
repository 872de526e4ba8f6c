import { Provider } from 'react-redux'
import { createCascadeStore } from 'redux-cascade'
import { Dropdown } from 'redux-cascade/react'
import 'redux-cascade/styles.css'

const store = createCascadeStore()

export const App = ({ children }) => <Provider store={store}>{children}</Provider>

export const Field = ({ options }) => <Dropdown label="City" options={options} searchable />
