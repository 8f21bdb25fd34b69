/** Empty for an unknown extension. The table is large, so it is loaded when first needed. */
export function mimeTypeOf(path: string): string {
  const { lookup } = require('mime-types') as typeof import('mime-types')
  return lookup(path) || ''
}
