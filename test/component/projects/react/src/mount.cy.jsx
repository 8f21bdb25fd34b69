import { mount } from 'cypress/react18'
import { Broken, Stepper } from '@/Stepper'
import { lazy, Suspense, useEffect, useState, version } from 'react'

function Effect({ run }) {
  useEffect(run, [])
  return null
}

it('mounts, logs and reacts to clicks', () => {
  const logged = []
  cy.on('log:added', ({ name, message }) => name === 'mount' && logged.push(message))
  cy.mount(<Stepper onChange={cy.spy().as('change')} />)
  cy.get('button').click()
  cy.get('output').should('have.text', '1')
  cy.get('@change').should('have.been.calledOnceWith', 1)
  cy.wrap(logged).should('deep.equal', ['<Stepper />'])
})

it('starts each test with nothing mounted', () => {
  cy.get('[data-cy-root]').should('be.empty')
})

it('unmounts before a second mount, whichever name the adapter has', () => {
  const cleanup = cy.spy()
  cy.mount(<Effect run={() => cleanup} />).then(() => expect(cleanup).not.to.have.been.called)
  mount(<Stepper />).then(() => expect(cleanup).to.have.been.calledOnce)
})

it('keeps state over a rerender', () => {
  cy.mount(<Stepper />).then(({ rerender }) => {
    cy.get('button').click()
    rerender(<Stepper label="More" />)
  })
  cy.get('p').should('have.text', '1More')
})

it('runs effects twice with strict', () => {
  const effect = cy.spy()
  cy.mount(<Effect run={() => void effect()} />, { strict: true }).then(() => {
    // Before 18, strict mode repeats only the rendering.
    expect(effect).to.have.callCount(parseInt(version) < 18 ? 1 : 2)
  })
})

it('drives a timer that an effect has set', () => {
  function Timer() {
    const [isDone, setDone] = useState(false)
    useEffect(() => void setTimeout(() => setDone(true), 60_000), [])
    return <p>{isDone ? 'done' : 'waiting'}</p>
  }
  cy.clock()
  cy.mount(<Timer />)
  cy.tick(59_999)
  cy.contains('waiting')
  cy.tick(1)
  cy.contains('done')
})

it('has global CSS, CSS modules and public files', () => {
  cy.mount(<Stepper />)
  cy.get('output').should('have.css', 'color', 'rgb(1, 2, 3)').and('have.css', 'font-weight', '700')
  cy.mount(<img src="/logo.svg" />)
  cy.get('img').should('have.prop', 'naturalWidth', 24)
  cy.request({ url: '/api/missing', failOnStatusCode: false }).its('status').should('equal', 404)
})

it('loads a lazy module past a route that matches everything', () => {
  const Lazy = lazy(() => import('./Lazy'))
  cy.intercept('**', 'stubbed')
  cy.mount(
    <Suspense fallback={null}>
      <Lazy />
    </Suspense>,
  )
  cy.contains('aside', 'Loaded late')
  cy.then(() => fetch('/api/any').then((response) => response.text())).should('equal', 'stubbed')
})

it('lets a test expect an error', () => {
  const heard = cy.stub().returns(false)
  cy.on('uncaught:exception', heard)
  cy.mount(<Broken />).then(() => expect(heard.firstCall.args[0].message).to.include('user is required'))
})

it('FAILS /user is required/: a render error in the last command', () => {
  cy.mount(<Broken />)
})

it('FAILS /in an effect/: an error in an effect', () => {
  cy.mount(<Effect run={() => assert.fail('in an effect')} />)
})

it('FAILS /on the way out/: an error while unmounting', () => {
  cy.mount(<Effect run={() => () => assert.fail('on the way out')} />)
})

it('goes on after those', () => {
  cy.mount(<Stepper />)
  cy.get('output').should('have.text', '0')
})
