import { html, LitElement } from 'lit'

customElements.define(
  'my-greeting',
  class extends LitElement {
    static properties = { name: {} }

    render() {
      return html`<p>Hello, ${this.name}</p>`
    }
  },
)

for (const name of ['Ada', 'Grace']) {
  it(`greets ${name} alone`, () => {
    cy.mount(html`<my-greeting name=${name}></my-greeting>`)
    cy.get('my-greeting').shadow().find('p').should('have.text', `Hello, ${name}`)
  })
}
