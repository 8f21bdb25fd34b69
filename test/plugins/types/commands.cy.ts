/// <reference types="@4tw/cypress-drag-drop" />
/// <reference types="@testing-library/cypress" />
/// <reference types="cypress-mochawesome-reporter" />
import '@testing-library/cypress/add-commands'
import 'cypress-axe'
import 'cypress-each'
import 'cypress-file-upload'
import 'cypress-if'
import 'cypress-iframe'
import 'cypress-localstorage-commands'
import 'cypress-map'
import 'cypress-mochawesome-reporter/register'
import 'cypress-real-events'
import 'cypress-wait-until'
import 'cypress-xpath'
import { DataTable, Given } from '@badeball/cypress-cucumber-preprocessor'
import { register } from '@cypress/grep'
import { recurse } from 'cypress-recurse'
import installLogsCollector from 'cypress-terminal-report/src/installLogsCollector'

register()
installLogsCollector({ collectTypes: ['cy:log'] })

Given('{int} rows', function (count: number, table: DataTable) {
  cy.wrap(table.hashes()).should('have.length', count)
})

describe('plugins', { tags: ['@smoke'] }, () => {
  it.each([1, 2])('case %d', (value: number) => void expect(value).to.be.above(0))

  it('type their commands', { tags: '@slow' }, () => {
    cy.findByRole('button', { name: /save/i }).realClick({ position: 'center' }).realHover()
    cy.findAllByText('Fig').then(($found) => $found.first().text().toUpperCase())
    cy.realPress(['Shift', 'Tab'])
    cy.get('input').attachFile('fruit.csv', { subjectType: 'drag-n-drop' })
    cy.waitUntil(() => cy.getCookie('token').then(Boolean), { timeout: 10 })
    recurse(
      () => cy.wrap(1),
      (value) => value.toFixed() === '1',
    ).then((value) => value.toFixed())
    cy.injectAxe()
    cy.checkA11y('main', { includedImpacts: ['critical'] }, (violations) => violations[0].id)
    cy.xpath('//li').first().click()
    cy.iframe('#form').find('input')
    cy.get('li').map('innerText').print()
    cy.get('dialog').if('visible').click().else().log('closed')
    cy.getLocalStorage('token').then((token) => token?.length)
    cy.get('#card').drag('#bin', { force: true })
    cy.addTestContext({ title: 'fruit', value: 'fig' })
  })

  it('refuse mistakes', () => {
    // @ts-expect-error There is no such position.
    cy.get('p').realClick({ position: 'middle' })
    // @ts-expect-error It yields elements.
    cy.findByText('Fig').then(($found) => $found.toUpperCase())
    // @ts-expect-error The check is a function.
    cy.waitUntil(true)
  })
})
