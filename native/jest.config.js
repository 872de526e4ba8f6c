module.exports = {
  preset: '@react-native/jest-preset',
  roots: ['<rootDir>/tests'],
  resolver: '<rootDir>/tests/support/resolver.js',
  moduleNameMapper: {
    '^redux-cascade$': '<rootDir>/../src/index.ts',
    '^redux-cascade/native$': '<rootDir>/../src/native.ts',
    '^redux-cascade/locales/(.+)$': '<rootDir>/../src/locales/$1.ts',
  },
  transform: {
    '^.+\\.(js|ts|tsx)$': [
      'babel-jest',
      {
        presets: [require.resolve('@react-native/babel-preset')],
        // As the CommonJS build does, which is what an app's Jest gets.
        plugins: [require.resolve('@babel/plugin-transform-dynamic-import')],
      },
    ],
  },
  // Immer and React Redux give React Native their ES modules.
  transformIgnorePatterns: ['node_modules/(?!(react-native|@react-native|immer|react-redux)/)'],
  setupFilesAfterEnv: ['<rootDir>/tests/support/setup.js'],
  fakeTimers: { enableGlobally: true },
  // The first test of a file waits for Babel to compile React Native.
  testTimeout: 300_000,
}
