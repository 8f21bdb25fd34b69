/// <reference path="../globals.d.ts" />
import type { Component } from 'svelte'

export interface MountOptions<Props = Record<string, any>> {
  props?: Props
  context?: Map<any, any>
  events?: Record<string, (event: any) => any>
  anchor?: Node
  intro?: boolean
  log?: boolean
}

export interface MountReturn {
  /** What the component exports. */
  component: Record<string, any>
}

export function mount(component: Component<any, any, any>, options?: MountOptions): Cypress.Chainable<MountReturn>
