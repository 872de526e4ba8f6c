const runCascade = require('./runCascade.cjs')

runCascade(
  require('@reduxjs/toolkit'),
  require('redux-cascade'),
  require('redux-cascade/testing'),
  process.argv[2],
)
