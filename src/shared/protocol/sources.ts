export const STORE_SOURCES = ['redux', 'kuker', 'pinia', 'vuex', 'mobx'] as const
/** These read a whole tree after each render, so they are recorded only on request. */
export const TREE_SOURCES = ['react', 'vue', 'angular', 'dom'] as const
export const SOURCES = [...STORE_SOURCES, ...TREE_SOURCES]

export type Source = (typeof SOURCES)[number]

/** The sources that the `observe` setting turns on. A list adds to the stores. */
export function observedSources(observe: boolean | Source[]): Source[] {
  return observe === false ? [] : [...STORE_SOURCES, ...(observe === true ? [] : observe)]
}

export function isObserveSetting(value: unknown): boolean {
  return typeof value === 'boolean' || (Array.isArray(value) && value.every((source) => SOURCES.includes(source)))
}
