Feature: Counter
  Background:
    Given a counter

  @noted
  Scenario: a table
    Then the button has:
      | localName | button |
      | type      | submit |

  Scenario Outline: <count> clicks
    When I click <count> times
    Then it shows <count>

    Examples:
      | count |
      | 1     |
      | 2     |

  Scenario: FAILS /have text '5'/: a wrong count
    Then it shows 5
    And I click 1 time

  @retries(1)
  Scenario: FAILS /Step implementation missing/: an unknown step
    When I shake it

  @retries(1)
  Scenario: a flaky one
    Then it is the second try

  @slow
  Scenario: PENDING: left out by its tag
    Then it shows 9
