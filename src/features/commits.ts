/** What React tells a plain object about the component that it serves, in this order. */
export interface CommitListener<Render> {
  /** After each commit, from an insertion effect, so it must neither dispatch nor ask for a render. */
  committed(render: Render): void
  /** After each commit, from a layout effect. */
  laidOut(): void
  /** At mounting, and again after StrictMode's trial or a hidden `<Activity>`. Returns what to do on being hidden. */
  shown(): () => void
  /** After each commit, from a passive effect. */
  painted(): void
  /** The component has gone for good. It must not dispatch. */
  unmounted(): void
}
