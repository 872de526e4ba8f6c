// An app copies this hook beside its fields.
export { useField } from '../../../examples/useField'
