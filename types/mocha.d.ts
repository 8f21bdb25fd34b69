// Suites and tests take configuration between the title and the body.
declare namespace Mocha {
  interface ConfigurableSuite {
    (title: string, config: Cypress.SuiteConfigOverrides, fn: (this: Suite) => void): Suite
  }

  interface ConfigurableTest {
    (title: string, config: Cypress.TestConfigOverrides, fn?: Func): Test
    (title: string, config: Cypress.TestConfigOverrides, fn?: AsyncFunc): Test
  }

  interface SuiteFunction extends ConfigurableSuite {}
  interface ExclusiveSuiteFunction extends ConfigurableSuite {}
  interface PendingSuiteFunction extends ConfigurableSuite {}
  interface TestFunction extends ConfigurableTest {}
  interface ExclusiveTestFunction extends ConfigurableTest {}
  interface PendingTestFunction extends ConfigurableTest {}
}
