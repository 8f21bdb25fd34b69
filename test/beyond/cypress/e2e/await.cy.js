import { QUICK, render } from '../helpers'

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms))

Cypress.Commands.add('heading', async (suffix = '') => {
  const text = await cy.get('h1').invoke('text')
  await sleep(5)
  const [length, title] = await Promise.all([cy.get('li').its('length'), cy.title()])
  return `${text} ${length} ${title}${suffix}`
})
Cypress.Commands.add('nested', async () => (await cy.heading('!')).toUpperCase())
Cypress.Commands.add('items', { prevSubject: true }, async (subject, selector) => {
  await cy.wait(400)
  cy.wrap(subject).find(selector)
})
Cypress.Commands.add('careless', async () => {
  try {
    await cy.get('#none')
  } catch {
    return 'swallowed'
  }
})
Cypress.Commands.add('hanging', async () => {
  await cy.wrap(1)
  await new Promise(() => {})
})
Cypress.Commands.add('throwing', async () => expect(await cy.wrap(1)).to.equal(2))

describe('await', () => {
  let seenByHook
  beforeEach(async () => {
    render(
      '<title>T</title><h1>Hi</h1><ul><li>a</li><li>b</li></ul><button onclick="this.value++" value="0">+</button>',
    )
    seenByHook = await cy.title()
  })

  it('gives the subject, in tests and hooks', async () => {
    expect([seenByHook, await cy.get('h1').invoke('text')]).to.deep.equal(['T', 'Hi'])
    expect(await cy.get('li').should('have.length', 2)).to.have.length(2)
    expect(await cy.wrap(null)).to.equal(null)
  })
  it('mixes with plain commands in the order written, and loops', async () => {
    const seen = []
    for (let turn = 0; turn < 3; turn++) {
      cy.get('button').click()
      seen.push(await cy.get('button').invoke('val'))
      cy.then(() => void seen.push('plain'))
      await sleep(turn)
    }
    cy.wrap(seen).should('deep.equal', ['1', 'plain', '2', 'plain', '3', 'plain'])
  })
  it('runs the queue so far, and a chain only once', async () => {
    let calls = 0
    const chain = cy.wrap({ next: () => ++calls }).invoke('next')
    cy.wait(20).then(() => void (calls += 10))
    expect([await chain, await chain, calls]).to.deep.equal([1, 1, 11])
  })
  it('works in custom commands, nested too', async () => {
    cy.heading().should('equal', 'Hi 2 T')
    expect(await cy.nested()).to.equal('HI 2 T!')
  })
  it("lets a command's last query retry with the assertion after it", QUICK, () => {
    cy.get('ul').items('p').should('not.exist')
    cy.get('ul').items('li').should('have.length', 2)
  })
  it('works in within and each', () => {
    const texts = []
    cy.get('ul').within(async () => void texts.push(await cy.root().invoke('text')))
    cy.get('li').each(async (item) => void texts.push(await cy.wrap(item).invoke('text')))
    cy.wrap(texts).should('deep.equal', ['ab', 'a', 'b'])
  })
  it('leaves a then with two functions a command', () =>
    cy
      .wrap(1)
      .then(
        (one) => one + 1,
        () => {},
      )
      .should('equal', 2))

  describe('failures', QUICK, () => {
    let wentOn = false
    it('FAILS /never found it/: try and catch', async () => {
      try {
        await cy.get('#none')
      } catch {
        wentOn = true
      }
      wentOn = true
    })
    it('FAILS /never found it/: a command that nobody awaited', async () => {
      await cy.get('h1')
      cy.get('#none')
    })
    it('FAILS /never found it/: a command before the awaited one', async () => {
      cy.get('#none')
      await cy.get('h1')
      wentOn = true
    })
    it('FAILS /never found it/: Promise.allSettled', async () => void (await Promise.allSettled([cy.get('#none')])))
    it('FAILS /never found it/: try and catch in a command', () => cy.careless())
    it("FAILS /expected 'Hi' to equal 'Ho'/: an assertion on the value", async () =>
      void expect(await cy.get('h1').invoke('text')).to.equal('Ho'))
    it('FAILS /expected 1 to equal 2/: a command that throws', () => cy.throwing())
    it('FAILS /never resolved/: a command that hangs', { taskTimeout: 10 }, () => cy.hanging())
    it('FAILS /expected 2 to equal 1/: an assertion in a callback that nobody awaited', async () => {
      ;[1, 2].forEach(async (number) => expect(await cy.wrap(number)).to.equal(1))
    })
    it('runs nothing after a failure', () => expect(wentOn).to.equal(false))
  })
})
