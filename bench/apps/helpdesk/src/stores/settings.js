import { defineStore } from 'pinia'

export const useSettings = defineStore('settings', {
  state: () => ({ pageSize: 40 }),
})
