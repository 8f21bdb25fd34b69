/// <reference path="../globals.d.ts" />
import type { EventEmitter, Signal, Type } from '@angular/core'
import type { ComponentFixture, TestModuleMetadata } from '@angular/core/testing'

/** A signal also takes a plain value, and an output takes any emitter. */
type Given<Field> =
  Field extends Signal<infer Value>
    ? Signal<Value> | Value
    : Field extends { emit(value: any): void }
      ? { emit(value: any): void }
      : Field

export interface MountConfig<Instance> extends TestModuleMetadata {
  /** Inputs, outputs and other fields. A key such as `countChange` takes a spy for the model `count`. */
  componentProperties?: { [Key in keyof Instance]?: Given<Instance[Key]> }
  /** Gives each output a spy, with an alias such as `@changeSpy`. */
  autoSpyOutputs?: boolean
  /** With zone.js, `false` leaves change detection after the first to `fixture.detectChanges()`. */
  autoDetectChanges?: boolean
  log?: boolean
}

export interface MountResponse<Instance> {
  fixture: ComponentFixture<Instance>
  component: Instance
}

/** Mounts a component, or a template. */
export function mount<Instance = any>(
  component: Type<Instance> | string,
  config?: MountConfig<Instance>,
): Cypress.Chainable<MountResponse<Instance>>

/** An emitter whose `emit` is a spy with this alias. */
export function createOutputSpy<Value = any>(alias: string): EventEmitter<Value>
