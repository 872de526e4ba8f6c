export { watchOutside } from './features/dismiss/watchOutside'
