import { isAction, type Middleware, type UnknownAction } from '@reduxjs/toolkit'
import { dropLists, optionSelected, valuesSet } from '../features/cascade/cascadeActions'
import { selectCascadeState, selectInstance } from '../features/cascade/cascadeState'
import { CONNECT, type Host, type StoreApi } from '../features/cascade/connection'
import { createHistory, type Change } from '../features/cascade/history'
import { isArray } from '../features/json'
import { cascadeApi, QUERY_THUNK, REPLY_WANTED } from '../features/loader/cascadeApi'
import { warn } from '../features/report'
import { freezeLists, hostEventOf, isDeclaredLogOut, resumePersisting } from './hostEvents'

/** The reducer knows no levels before `init`, so it can only ignore what is chosen until then. */
function warnOfLostValues(action: UnknownAction, root: unknown): void {
  if ((optionSelected.match(action) || valuesSet.match(action)) && !selectInstance(root, action.payload.id))
    warn(`"${action.payload.id}" has not started, so its values were ignored. Dispatch \`init\` first.`)
}

function createHost(store: StoreApi): Host & { persistKey?: unknown } {
  const { dispatch, getState } = store
  const tasks: (() => void)[] = []

  function drain(): void {
    if (host.isWorking) return
    host.isWorking = true
    try {
      while (tasks.length) tasks.shift()!()
    } finally {
      host.isWorking = false
      // An app's callback that throws must not strand the tasks behind it.
      if (tasks.length) drain()
    }
  }

  /** Does whatever a change has made necessary. */
  function react(change: Change): void {
    const event = hostEventOf(change)
    if (event === 'loggedOut') {
      host.logOutCount++
      if (isDeclaredLogOut(change)) host.loggedOutAt = Date.now()
      host.persisted.clear()
      resumePersisting(change, host.persistKey, dispatch)
    } else if (event) freezeLists(change.after)
    const { instances, lists } = selectCascadeState(getState())
    if (event === 'rehydrated') host.persisted = new Set(Object.keys(instances))
    if (cascadeApi.util.resetApiState.match(change.action)) dispatch(dropLists(lists, Object.keys(lists)))
    host.engine?.react(change, event)
    host.tellMenus?.(change)
  }

  function onChange(change: Change): void {
    host.engine?.notice(change)
    host.schedule(() => react(change))
  }

  const host: ReturnType<typeof createHost> = {
    store,
    history: createHistory(getState, onChange, (steps) => host.engine?.saveUnshown(steps)),
    schedule(task) {
      tasks.push(task)
      drain()
    },
    isWorking: false,
    persisted: new Set(),
    logOutCount: 0,
    loggedOutAt: -1,
    connection: undefined,
  }
  return host
}

type Thunk = ((dispatch: unknown, getState: unknown) => unknown) & Partial<UnknownAction>

/** Loads the lists that actions make necessary. It needs no thunk middleware. */
export const cascadeMiddleware: Middleware = (api) => {
  const { dispatch, getState } = api
  const host = createHost(api as StoreApi)
  const { history } = host
  const query = cascadeApi.middleware(api as Parameters<typeof cascadeApi.middleware>[0])
  freezeLists(getState())

  // It runs the library's thunks where no thunk middleware has taken them first. Any other is the app's, and passes.
  // Ours have a `type`. Those that RTK Query makes for `cascadeApi` cannot be given one, since it knows a store by its very
  // `dispatch`. So they are told by when they come: while its code runs, and no action is on its way through the app's.
  let isInQueryCode = false
  const isOwnThunk = (action: unknown): action is Thunk =>
    typeof action === 'function' && (isInQueryCode || /^cascade(Api)?\//.test((action as Thunk).type ?? ''))

  /** Says whether the code of `task` is `cascadeApi`'s, or may be the app's. */
  function within(isQueryCode: boolean, task: () => unknown): unknown {
    const outer = isInQueryCode
    isInQueryCode = isQueryCode
    try {
      return task()
    } finally {
      isInQueryCode = outer
    }
  }

  return (next) => {
    const viaQuery = query((action) => within(false, () => history.passUnseen(() => next(action))))

    function handle(action: unknown): unknown {
      const forward = (): unknown => within(true, () => viaQuery(action))
      // Some enhancers take an array of actions as a batch.
      if (isArray(action)) return history.pass({ type: 'batch', payload: action }, forward)
      if (!isAction(action)) return forward()
      const { type, payload, key } = action as UnknownAction
      if (type === CONNECT) return host
      if (type === REPLY_WANTED) return host.engine?.wantedReply(payload as string)
      if (type === 'persist/REHYDRATE') host.persistKey = key
      warnOfLostValues(action, getState())
      const result = history.pass(action, forward)
      // It changes no state, but a hydrated list of the app's API must hear of it.
      if (type.endsWith('/invalidateTags')) host.engine?.notify(action)
      return result
    }
    return (action) =>
      isOwnThunk(action)
        ? within(action.type === QUERY_THUNK, () => action(dispatch, getState))
        : within(false, () => handle(action))
  }
}
