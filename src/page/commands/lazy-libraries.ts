import type FakeTimers from '@sinonjs/fake-timers'
import type Sinon from 'sinon'

// The driver starts anew for each spec, and many specs need neither of these.

export const loadSinon = (): typeof Sinon => require('sinon').default ?? require('sinon')
export const loadFakeTimers = (): typeof FakeTimers => require('@sinonjs/fake-timers')
