// The manual's reducer and selector tests.
import '../../../examples/address.test'
