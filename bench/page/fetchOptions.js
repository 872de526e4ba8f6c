export const fetchOptions = async (size) => (await fetch(`/options/${size}.json`)).json()
