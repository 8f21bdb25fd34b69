import 'sinon'

// Methods such as `returns` give back a plain Sinon type, and specs go on to alias it: `cy.stub().returns(1).as('one')`.
declare module 'sinon' {
  interface SinonSpy {
    as(alias: string): this
    log(shown?: boolean): this
  }
}
