const resolve = require('@react-native/jest-preset/jest/resolver')
const { join } = require('node:path')

const source = join(__dirname, '../../../src')

/** The source would find the root's React, which is not the version that React Native was built with. */
module.exports = (request, options) =>
  resolve(
    request,
    options.basedir.startsWith(source) && !request.startsWith('.')
      ? { ...options, basedir: __dirname }
      : options,
  )
