// Prints what the library says of a mistake that it works around, and of one that it refuses.
async function main(format) {
  const { createCascade } = format === 'import' ? await import('redux-cascade') : require('redux-cascade')
  console.warn = console.log
  try {
    createCascade({
      name: 'address',
      levels: { region: { options: [], parent: 'x' }, city: { options: [], parents: ['town'] } },
    })
  } catch (error) {
    console.log(error.message)
  }
}

process.env.NODE_ENV = process.argv[3]
main(process.argv[2])
