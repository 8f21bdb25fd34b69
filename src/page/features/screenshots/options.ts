import { compact, isPlainObject } from 'lodash'
import type { Rectangle } from '../../../shared/protocol/rpc'
import { preview } from '../../../shared/timeline/print'
import type { CommonOptions } from '../../app/command-context'
import { UsageError } from '../../engine/errors'

type Callback = (target: unknown, details?: object) => unknown

export interface ScreenshotOptions extends CommonOptions {
  capture: 'fullPage' | 'viewport' | 'runner'
  blackout: string[]
  scale: boolean
  overwrite: boolean
  disableTimersAndAnimations: boolean
  screenshotOnRunFailure: boolean
  clip?: Rectangle | null
  padding?: number | number[] | null
  onBeforeScreenshot?: Callback | null
  onAfterScreenshot?: Callback | null
}

const isBoolean = (value: unknown): boolean => typeof value === 'boolean'
const isFunction = (value: unknown): boolean => typeof value === 'function'

const RULES: Record<string, [isValid: (value: unknown) => boolean, wanted: string]> = {
  capture: [
    (value) => ['fullPage', 'viewport', 'runner'].includes(value as string),
    'one of the following: `fullPage`, `viewport`, or `runner`',
  ],
  blackout: [(value) => Array.isArray(value) && value.every((item) => typeof item === 'string'), 'an array of strings'],
  clip: [
    (value) => ['x', 'y', 'width', 'height'].every((key) => Number.isFinite((value as Record<string, unknown>)[key])),
    'an object with the keys `{ width, height, x, y }` and number values',
  ],
  padding: [
    (value) => [value].flat().length <= 4 && [value].flat().every(Number.isFinite),
    'either a number or an array of numbers with a maximum length of 4',
  ],
  scale: [isBoolean, 'a boolean'],
  overwrite: [isBoolean, 'a boolean'],
  disableTimersAndAnimations: [isBoolean, 'a boolean'],
  screenshotOnRunFailure: [isBoolean, 'a boolean'],
  onBeforeScreenshot: [isFunction, 'a function'],
  onAfterScreenshot: [isFunction, 'a function'],
}

const defaults: ScreenshotOptions = {
  capture: 'fullPage',
  blackout: [],
  scale: false,
  overwrite: false,
  disableTimersAndAnimations: true,
  screenshotOnRunFailure: true,
}

export function withDefaults(given: unknown, caller: string): ScreenshotOptions {
  if (!isPlainObject(given))
    throw new UsageError(`\`${caller}()\` must be called with an object. You passed: \`${preview(given)}\``)
  const entries = Object.entries(given as object).filter(([, value]) => value !== undefined && value !== null)
  for (const [key, value] of entries) {
    const [isValid, wanted] = RULES[key] ?? []
    if (isValid && !isValid(value))
      throw new UsageError(`\`${caller}()\` \`${key}\` option must be ${wanted}. You passed: \`${preview(value)}\``)
  }
  return { ...defaults, ...Object.fromEntries(entries) }
}

/** A screenshot's own callback doesn't replace the default one: both run. */
export function callbacksOf(options: ScreenshotOptions, name: 'onBeforeScreenshot' | 'onAfterScreenshot'): Callback[] {
  return compact([...new Set([options[name], defaults[name]])])
}

/** `Cypress.Screenshot`. */
export const Screenshot = {
  defaults: (given: unknown): ScreenshotOptions =>
    Object.assign(defaults, withDefaults(given, 'Cypress.Screenshot.defaults')),
}
