export { english as default } from '../components/base/locale'
