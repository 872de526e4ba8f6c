/** The filter in the docs of the libraries that leave filtering to the app. It ignores case, but not accents. */
export function containing(options, text) {
  const query = text.toLowerCase()
  return query ? options.filter(({ label }) => label.toLowerCase().includes(query)) : options
}
