// Leyland's dev server makes this an empty module in a project that has no zone.js.
import 'zone.js'
import type * as Published from '../../../types/mount/angular'
import { mountAngular } from './angular-test-bed'

export { createOutputSpy } from './angular-bindings'

export const mount: typeof Published.mount = (component, config = {}) =>
  mountAngular(component, config, 'Zone' in window)
