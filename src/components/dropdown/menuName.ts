import type { Connection } from '../../features/cascade/connection'
import type { Host, Rendering } from '../popup/controller'
import { menuIdOf, type MenuEntry } from '../popup/opener'
import type { DropdownOptions } from './dropdownOptions'

/** By store: the names that mounted fields hold. */
const takenNames = new WeakMap<Connection, Set<string>>()

/** What the menu of a level's field is called first, such as `address:city`. A draft's is that of the form's own instance. */
export function levelMenuName({
  props: { id, cascade, level },
  surroundings: { draft },
}: Rendering<DropdownOptions>): string | undefined {
  if (id !== undefined || !cascade) return undefined
  return `${draft?.instance === cascade ? draft.of : cascade.id}:${level}`
}

function firstFree(wanted: string, connection: Connection): string {
  const taken = takenNames.get(connection)
  let name = wanted
  for (let count = 2; taken?.has(name); count++) name = `${wanted}#${count}`
  return name
}

/**
 * Gives a field's menu an id that is the same in any page, so that a log can be read and imported. A further field of
 * the same level gets a suffix. Rendering only looks, and the name is taken at the commit.
 */
export function createMenuName(
  host: Host<{ menu: MenuEntry; levelName: string | undefined }>,
): (rendering: Rendering<DropdownOptions>) => string {
  let held: { wanted: string; name: string; connection: Connection } | undefined
  let isMisnamed = false

  function release(): void {
    if (held) takenNames.get(held.connection)!.delete(held.name)
    held = undefined
  }
  const holds = (wanted: string | undefined, connection: Connection): boolean =>
    held?.wanted === wanted && held?.connection === connection

  host.listen({
    committed(snapshot) {
      const { levelName: wanted, menu } = snapshot
      const { connection } = host.connected
      if (holds(wanted, connection)) return
      release()
      if (wanted === undefined) return
      held = { wanted, connection, name: firstFree(wanted, connection) }
      takenNames.set(connection, (takenNames.get(connection) ?? new Set<string>()).add(held.name))
      // Another field came or went in the same commit. This one's effects must not act on that one's menu.
      isMisnamed = held.name !== menu.id
      if (isMisnamed) snapshot.menu = { ...menu, id: held.name, isInStore: false }
    },
    laidOut() {
      if (isMisnamed) host.render()
      isMisnamed = false
    },
    unmounted: release,
  })

  return (rendering) => {
    const wanted = levelMenuName(rendering)
    const { connection } = rendering.connected
    if (wanted === undefined) return menuIdOf(rendering)
    return holds(wanted, connection) ? held!.name : firstFree(wanted, connection)
  }
}
