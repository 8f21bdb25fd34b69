import '@angular/compiler'
import { CommonModule, DOCUMENT } from '@angular/common'
import * as core from '@angular/core'
import { getTestBed, TestComponentRenderer, type ComponentFixture } from '@angular/core/testing'
import { BrowserTestingModule, platformBrowserTesting } from '@angular/platform-browser/testing'
import type { MountConfig, MountResponse } from '../../../types/mount/angular'
import { announceOutputs, setProperties, spyOnOutputs } from './angular-bindings'
import { getContainerEl } from './mount-utils'
import { onUnmount, renderStep, tagOf } from './mounting'

type Fields = Record<string, unknown>

const testBed = getTestBed()

/** The container is the component's host, so it is swapped for a clean one afterwards. */
function insertRootElement(id: string): void {
  const container = getContainerEl()
  const [clean, { parentNode, nextSibling }] = [container.cloneNode(), container]
  onUnmount(() => {
    container.remove()
    parentNode?.insertBefore(clean, nextSibling?.parentNode === parentNode ? nextSibling : null)
  })
  container.id = id
}

const RENDERER = { provide: TestComponentRenderer, useValue: { insertRootElement, removeAllRootElements: () => {} } }

/** Before Angular 20 these come only with `platform-browser-dynamic`, which later projects lack. */
const PLATFORM_PROVIDERS = [
  { provide: core.COMPILER_OPTIONS, useValue: {}, multi: true },
  { provide: core.PLATFORM_ID, useValue: 'browser' },
  { provide: DOCUMENT, useValue: document },
  RENDERER,
]
if (!testBed.platform) testBed.initTestEnvironment(BrowserTestingModule, platformBrowserTesting(PLATFORM_PROVIDERS))

function changeDetection(usesZone: boolean): unknown[] {
  if (usesZone) return Number(core.VERSION.major) >= 21 ? [core.provideZoneChangeDetection()] : []
  // Looked up by name, since a bundler refuses an import that the installed version lacks.
  const names = ['provideZonelessChangeDetection', 'provideExperimentalZonelessChangeDetection']
  return [names.map((name) => Reflect.get(core, name) as (() => unknown) | undefined).find(Boolean)?.()]
}

function createFixture(
  type: core.Type<Fields>,
  config: MountConfig<Fields>,
  usesZone: boolean,
): ComponentFixture<Fields> {
  const { componentProperties, autoDetectChanges, autoSpyOutputs, log, ...module } = config
  const { imports = [], declarations = [], providers = [] } = module
  const isStandalone = core.isStandalone(type)
  onUnmount(() => testBed.resetTestingModule())
  testBed.configureTestingModule({
    ...module,
    imports: [CommonModule, imports, isStandalone ? type : []],
    declarations: [declarations, isStandalone ? [] : type],
    providers: [
      changeDetection(usesZone),
      RENDERER,
      // Angular's own handler only prints an error, and the test would pass.
      { provide: core.ErrorHandler, useValue: { handleError: (error: unknown) => reportError(error) } },
      providers,
    ],
  })
  return testBed.createComponent(type)
}

const wrapperOf = (template: string): core.Type<Fields> =>
  core.Component({ selector: 'cy-wrapper-component', template, standalone: false })(class WrapperComponent {}) as never

export function mountAngular<Instance>(
  given: core.Type<Instance> | string,
  config: MountConfig<Instance>,
  usesZone: boolean,
): Cypress.Chainable<MountResponse<Instance>> {
  const isTemplate = typeof given === 'string'
  return renderStep({ name: 'mount', message: isTemplate ? given : tagOf(given.name), log: config.log }, () => {
    const type = isTemplate ? wrapperOf(given) : (given as core.Type<Fields>)
    const fixture = createFixture(type, config as MountConfig<Fields>, usesZone)
    const component = fixture.componentInstance
    const properties = (config.componentProperties ?? {}) as Fields
    setProperties(fixture.componentRef, properties)
    if (config.autoSpyOutputs) spyOnOutputs(component, properties)
    const drawn = fixture.debugElement.children.map((child) => child.componentInstance as Fields | null)
    for (const instance of new Set(isTemplate ? drawn : [component])) if (instance) announceOutputs(instance)

    if (usesZone && config.autoDetectChanges !== false) fixture.autoDetectChanges()
    else fixture.detectChanges()
    return { fixture, component } as unknown as MountResponse<Instance>
  })
}
