import { warn } from '../report'

const MEANT = { parent: 'parents', dependsOn: 'parents', optionalParent: 'optionalParents' }

/** Other unknown keys pass, since a form that arrives as JSON may hold more than we read. */
export function warnOfMisspelling(name: string, config: object): void {
  for (const [key, meant] of Object.entries(MEANT))
    if (key in config && !(meant in config))
      warn(
        `Level "${name}" has \`${key}\`, which is ignored. Use \`${meant}\`, with an array of level names.`,
      )
}
