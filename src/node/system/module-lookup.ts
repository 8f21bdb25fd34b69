import Module from 'node:module'

type Resolver = (request: string, ...rest: unknown[]) => string

/** Wraps how `require` finds files, for this whole process. Node 20 has no public hook for it. */
export function interceptRequire(resolve: (request: string, asUsual: () => string) => string): void {
  const loader = Module as unknown as { _resolveFilename: Resolver }
  const usual = loader._resolveFilename
  loader._resolveFilename = (request, ...rest) => resolve(request, () => usual.call(Module, request, ...rest))
}

/** Reporters expect Mocha beside them, and projects written for Cypress rarely install it. */
export function lendMocha(): void {
  let isLending = false
  interceptRequire((request, asUsual) => {
    try {
      return asUsual()
    } catch (error) {
      if (isLending || !/^mocha($|\/|-junit-reporter$|-teamcity-reporter$)/.test(request)) throw error
      isLending = true
      try {
        return require.resolve(request)
      } finally {
        isLending = false
      }
    }
  })
}
