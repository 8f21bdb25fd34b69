import { VueTestUtils } from 'cypress/vue'
import { createPinia, defineStore } from 'pinia'
import { h, inject, onUnmounted } from 'vue'
import { VSelect } from 'vuetify/components/VSelect'
import Stepper from './Stepper.vue'

const Broken = { render: () => assert.fail('user is required') }

it('takes props and slots, and yields the wrapper', () => {
  cy.mount(Stepper, { props: { initial: 4, onChange: cy.spy().as('change') }, slots: { default: '<b>More</b>' } }).then(
    ({ wrapper, component }) => {
      expect(Cypress.vueWrapper).to.equal(wrapper)
      expect(wrapper).to.be.instanceOf(VueTestUtils.VueWrapper)
      expect(component.initial).to.equal(4)
    },
  )
  cy.contains('button b', 'More').click()
  cy.get('@change').should('have.been.calledOnceWith', 5)
  cy.then(() => Cypress.vueWrapper.emitted('change')).should('deep.equal', [[5]])
})

it('puts emitted events on the timeline, those of setup too', () => {
  cy.mount(<Stepper initial={1}>More</Stepper>)
  cy.contains('More').click()
  cy.waitForAppEvent('change')
    .its('data')
    .should('deep.equal', { type: 'change', component: 'Stepper', args: [2] })
  cy.appEvents({ source: 'vue', type: 'ready' }).should('have.length', 1)
})

it("leaves out the events of the component's children", () => {
  cy.mount({ render: () => h(Stepper) })
  cy.get('button').click()
  cy.appEvents().should('be.empty')
})

it('installs plugins', () => {
  const useCart = defineStore('cart', { state: () => ({ items: 2 }) })
  const Cart = { setup: () => () => h('p', `${inject('owner')}: ${useCart().items}`) }
  cy.mount(Cart, { global: { plugins: [createPinia()], provide: { owner: 'Ada' } } })
  cy.contains('Ada: 2')
  cy.appState('items').should('equal', 2)
})

it('unmounts before a second mount', () => {
  const left = cy.spy()
  cy.get('[data-cy-root]').should('be.empty')
  cy.mount({ setup: () => (onUnmounted(left), () => h('nav')) })
  cy.mount(Stepper).then(() => expect(left).to.have.been.calledOnce)
  cy.get('nav').should('not.exist')
})

it("has scoped styles, Tailwind and the page's fonts", () => {
  cy.mount(Stepper)
  cy.get('output').should('have.css', 'color', 'rgb(1, 2, 3)').and('have.css', 'text-decoration-line', 'underline')
  cy.then(() => document.fonts.load('1em Brand'))
    .its('0.status')
    .should('equal', 'loaded')
})

it('mounts Vuetify with a command of its own', () => {
  cy.mountWithVuetify(<VSelect items={['Tea', 'Coffee']} onUpdate:modelValue={cy.spy().as('chosen')} />)
  cy.get('.v-select').click()
  cy.contains('.v-list-item', 'Coffee').click()
  cy.get('@chosen').should('have.been.calledWith', 'Coffee')
})

it('lets a test expect an error', () => {
  const heard = cy.stub().returns(false)
  cy.on('uncaught:exception', heard)
  cy.mount(Broken).then(() => expect(heard).to.have.been.called)
})

it('FAILS /user is required/: a render error, though the spec ignores uncaught ones', () => {
  Cypress.on('uncaught:exception', () => false)
  cy.mount(Broken)
})
