it('types what goes past Cypress', async () => {
  const text: string = await cy.get('h1').invoke('text')
  const $items: JQuery<HTMLLIElement> = await cy.get('li')
  // @ts-expect-error a title is no number
  const title: number = await cy.title()
  cy.wrap([text, title]).then({ timeout: 1 }, (list) => list.length)

  cy.get('iframe').frame().find('input').type('a', { native: true })
  cy.get('iframe').frame(({ card }) => cy.get('input').type(card), { args: { card: '4242' } })
  cy.tab(/login/, (name) => cy.log(name.toUpperCase()), { args: 'ada' })
  cy.tab().find('a').hover('left').click({ native: true }).dragTo($items, { targetPosition: 'top' })
  cy.interceptSocket('/chat', (socket) => socket.stub().onSent((frame) => socket.toApp(frame.data)))
  cy.wait('@chat').its('received').should('have.length', 1)
  // @ts-expect-error the real mouse can't be forced
  cy.get('a').hover({ force: true })
})
