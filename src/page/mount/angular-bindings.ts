import { effect, EventEmitter, isSignal, reflectComponentType, untracked } from '@angular/core'
import type { ComponentRef, Type, WritableSignal } from '@angular/core'
import { announce } from './mounting'

type Fields = Record<string, unknown>

interface Output {
  subscribe(listener: (value: unknown) => void): unknown
  emit(value: unknown): void
}

const isWritable = (value: unknown): value is WritableSignal<unknown> => isSignal(value) && 'set' in value
const isModel = (value: unknown): value is WritableSignal<unknown> & Output => isWritable(value) && 'subscribe' in value
const mirrorOf = (instance: object): ReturnType<typeof reflectComponentType> =>
  reflectComponentType(instance.constructor as Type<unknown>)

export function createOutputSpy<Value>(alias: string): EventEmitter<Value> {
  const emitter = new EventEmitter<Value>()
  cy.spy(emitter, 'emit').as(alias)
  return emitter
}

/** A signal given for a signal input is followed, and for a model also written back. */
function setInput(reference: ComponentRef<Fields>, name: string, current: unknown, given: unknown): void {
  if (!isSignal(current) || !isSignal(given)) return reference.setInput(name, given)
  reference.setInput(name, given())
  const follow = (): void => {
    const value = given()
    untracked(() => reference.setInput(name, value))
  }
  effect(follow, { injector: reference.injector })
  if (isModel(current) && isWritable(given)) current.subscribe((value) => given.set(value))
}

export function setProperties(reference: ComponentRef<Fields>, properties: Fields): void {
  const { instance } = reference
  const inputs = mirrorOf(instance)?.inputs ?? []
  const changeListeners: [WritableSignal<unknown>, Output][] = []
  for (const [key, given] of Object.entries(properties)) {
    const input = inputs.find(({ propName }) => propName === key) ?? inputs.find((one) => one.templateName === key)
    const changing = key in instance ? undefined : instance[key.replace(/Change$/, '')]
    if (input) setInput(reference, input.templateName, instance[input.propName], given)
    else if (isWritable(changing)) changeListeners.push([changing, given as Output])
    else if (isWritable(instance[key]) && !isSignal(given)) instance[key].set(given)
    else instance[key] = given
  }
  for (const [signal, listener] of changeListeners) {
    if (isModel(signal)) signal.subscribe((value) => listener.emit(value))
    else effect(() => listener.emit(signal()), { injector: reference.injector })
  }
}

/** Gives each output a spy named after it, such as `@changeSpy`, or `@countChangeSpy` for the model `count`. */
export function spyOnOutputs(instance: Fields, given: Fields): void {
  for (const { propName } of mirrorOf(instance)?.outputs ?? []) {
    const output = instance[propName] as Output
    if (isModel(output)) {
      const spy = createOutputSpy(`${propName}ChangeSpy`)
      output.subscribe((value) => spy.emit(value))
    } else if (!(propName in given)) {
      const alias = `${propName}Spy`
      if (typeof output.emit === 'function') cy.spy(output, 'emit').as(alias)
      else output.subscribe(cy.spy().as(alias))
    }
  }
}

export function announceOutputs(instance: Fields): void {
  const component = instance.constructor.name.replace(/^_/, '')
  for (const { propName, templateName: type } of mirrorOf(instance)?.outputs ?? []) {
    const output = instance[propName] as Partial<Output> | undefined
    // Subscribing to a plain observable could set off its work a second time.
    if (output?.emit || isModel(output))
      output.subscribe?.((value) => announce({ source: 'angular', component, type, args: [value] }))
  }
}
