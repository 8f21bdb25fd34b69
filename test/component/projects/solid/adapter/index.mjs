import { getContainerEl, setupHooks } from '@cypress/mount-utils'
import { render } from 'solid-js/web'

const disposers = []
setupHooks(() => disposers.splice(0).forEach((dispose) => dispose()))

export function mount(view) {
  disposers.push(render(view, getContainerEl()))
  return cy.wait(0, { log: false })
}
