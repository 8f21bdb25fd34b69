import { createRouter, createWebHistory } from 'vue-router'
import TicketsPage from './pages/TicketsPage.vue'

export const router = createRouter({
  history: createWebHistory(),
  routes: [
    { path: '/', component: TicketsPage },
    { path: '/reports', component: () => import('./pages/ReportsPage.vue') },
    { path: '/settings', component: () => import('./pages/SettingsPage.vue') },
  ],
})
