/// <reference path="./globals.d.ts" />

export * from 'cypress/types/net-stubbing'
