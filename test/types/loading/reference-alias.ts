/// <reference types="cypress" />
