/// <reference path="../globals.d.ts" />
import type { Component, ComponentPublicInstance, VNode } from 'vue'

/** The `global` option of Vue Test Utils. */
export interface GlobalMountOptions {
  plugins?: any[]
  mixins?: any[]
  components?: Record<string, any>
  directives?: Record<string, any>
  provide?: Record<any, any>
  mocks?: Record<string, any>
  stubs?: Record<string, any> | string[]
  config?: Record<string, any>
  renderStubDefaultSlot?: boolean
}

export interface MountOptions<Props = Record<string, any>> {
  props?: Props
  propsData?: Props
  attrs?: Record<string, unknown>
  slots?: Record<string, any>
  data?(): Record<string, any>
  shallow?: boolean
  attachTo?: Element | string
  global?: GlobalMountOptions
  /** An older name of `global`. */
  extensions?: GlobalMountOptions & { use?: any; mixin?: any }
  log?: boolean
}

export type CyMountOptions<Props = Record<string, any>> = MountOptions<Props>

/** A wrapper of Vue Test Utils, which Leyland brings with it. */
export interface VueWrapper {
  [member: string]: any
  readonly vm: ComponentPublicInstance & Record<string, any>
  emitted<Arguments = any[]>(): Record<string, Arguments[]>
  emitted<Arguments = any[]>(event: string): Arguments[] | undefined
  setProps(props: Record<string, any>): Promise<void>
}

export interface MountReturn {
  wrapper: VueWrapper
  component: VueWrapper['vm']
}

/** Vue Test Utils, without its own ways to mount. */
export const VueTestUtils: Record<string, any>

export function mount(component: Component | VNode, options?: MountOptions): Cypress.Chainable<MountReturn>

declare global {
  namespace Cypress {
    interface Cypress {
      /** The wrapper of the component that was mounted last. */
      vueWrapper: VueWrapper
      vue: VueWrapper['vm']
    }
  }
}
