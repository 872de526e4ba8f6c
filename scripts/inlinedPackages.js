/**
 * React adapters that the build copies into dist/, each with the package behind it, which stays a dependency.
 * They demand react-dom as a peer. As dependencies they would make npm add the newest react-dom to a React Native
 * app, where it conflicts with the pinned React and fails every later install.
 */
export const inlinedPackages = {
  '@floating-ui/react-dom': '@floating-ui/dom',
}
