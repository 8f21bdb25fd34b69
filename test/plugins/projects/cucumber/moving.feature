Feature: Moving
  Scenario: at home
    Given a counter
    Then it shows 0

  Scenario: on another site
    Given a counter on another site
    When I click 1 time
    Then it shows 1

  Scenario: at home again
    Given a counter
    Then it shows 0
