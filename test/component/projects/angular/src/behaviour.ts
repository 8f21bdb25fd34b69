import { provideHttpClient } from '@angular/common/http'
import { signal } from '@angular/core'
import { provideStore } from '@ngrx/store'
import { provideStoreDevtools } from '@ngrx/store-devtools'
import type * as Adapter from 'leyland/angular'
import { Badge, Broken, Card, Late, Profile, Stepper, Total } from './components'

/** What holds with zone.js and without. */
export function testAdapter({ mount, createOutputSpy }: typeof Adapter) {
  it('sets inputs and outputs, and yields the fixture', () => {
    const componentProperties = { title: 'Guests', count: 4, label: 'More', stepped: createOutputSpy('stepped') }
    mount(Stepper, { componentProperties }).then(({ fixture, component }) => {
      expect(fixture.componentInstance).to.equal(component)
      fixture.componentRef.setInput('title', 'Rooms')
    })
    cy.contains('h1', 'Rooms')
    cy.contains('More').click()
    cy.get('output').should('have.text', '5')
    cy.get('@stepped').should('have.been.calledOnceWith', 5)
  })

  it('follows signals, and writes a model back', () => {
    const [title, count] = [signal('Guests'), signal(1)]
    mount(Stepper, { componentProperties: { title, count, countChange: createOutputSpy('changed') } as object })
    cy.then(() => [title.set('Rooms'), count.set(7)])
    cy.contains('h1', 'Rooms')
    cy.get('button').click()
    cy.get('@changed').should('have.been.calledOnceWith', 8)
    cy.then(() => expect(count()).to.equal(8))
  })

  it('spies on every output, and puts each on the timeline', () => {
    mount(Stepper, { autoSpyOutputs: true, componentProperties: { title: 'Guests' } })
    cy.get('button').click()
    for (const name of ['stepped', 'reached', 'countChange']) {
      cy.get(`@${name}Spy`).should('have.been.calledOnceWith', 1)
      cy.waitForAppEvent(name)
        .its('data')
        .should('deep.equal', { type: name, component: 'Stepper', args: [1] })
    }
  })

  it('mounts a template', () => {
    const template = '<app-stepper title="Guests" [count]="start" (stepped)="stepped.emit($event)" />'
    mount(template, { imports: [Stepper], componentProperties: { start: 2, stepped: createOutputSpy('stepped') } })
    cy.get('app-stepper button').click()
    cy.get('@stepped').should('have.been.calledOnceWith', 3)
    cy.waitForAppEvent('reached')
  })

  it('takes declarations, and unmounts before a second mount', () => {
    cy.get('[data-cy-root]').should('be.empty').and('not.have.attr', 'id')
    mount(Stepper, { componentProperties: { title: 'Guests' } })
    mount(Card, { declarations: [Badge] })
    cy.get('[data-cy-root]').should('have.text', 'New').find('app-badge b')
  })

  it("has the app's styles and assets", () => {
    mount(Stepper, { componentProperties: { title: 'Guests' } })
    cy.get('output').should('have.css', 'color', 'rgb(1, 2, 3)').and('have.css', 'font-weight', '700')
    mount('<img src="/logo.svg" /><img src="logo.svg" />')
    cy.get('img').should(($images) => expect($images.toArray().map((one) => one.naturalWidth)).to.deep.equal([24, 24]))
  })

  it('runs HttpClient under a route', () => {
    cy.intercept('/api/user', { name: 'Ada' })
    mount(Profile, { providers: [provideHttpClient()] })
    cy.contains('Ada')
  })

  it('records an NgRx store', () => {
    const count = (state = 0, { type }: { type: string }) => (type === 'added' ? state + 1 : state)
    mount(Total, { providers: [provideStore({ count }), provideStoreDevtools()] })
    cy.dispatch({ type: 'added' })
    cy.get('output').should('have.text', '1')
    cy.appState('count').should('equal', 1)
  })

  it("FAILS /reading 'name'/: a render error in the last command", () => {
    mount(Broken)
  })

  it('FAILS /in a listener/: an error that Angular would only print', () => {
    mount(Late)
    cy.get('button').click()
  })
}
