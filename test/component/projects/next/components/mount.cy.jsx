import styles from '@/styles/Card.module.css'
import { mount as mountPlain } from 'cypress/react'
import { RouterContext } from 'next/dist/shared/lib/router-context.shared-runtime'
import Head from 'next/head'
import Image from 'next/image'
import Link from 'next/link'
import * as navigation from 'next/navigation'
import { useRouter } from 'next/router'

function PagesButton() {
  const { push, query, pathname } = useRouter()
  return <button onClick={() => push('/cart')}>{`${pathname} ${query.tab} ${query.id}`}</button>
}

function AppButton() {
  const { replace } = navigation.useRouter()
  const place = [navigation.usePathname(), navigation.useSearchParams().get('tab'), navigation.useParams().id]
  return <button onClick={() => replace('/cart')}>{place.join(' ')}</button>
}

it('reads next.config, path aliases and both kinds of CSS', () => {
  cy.mount(<p className={styles.count}>{process.env.SHOP}</p>)
  cy.contains('Corner shop').should('have.css', 'color', 'rgb(1, 2, 3)').and('have.css', 'font-weight', '700')
})

for (const [Button, method] of [
  [PagesButton, 'push'],
  [AppButton, 'replace'],
]) {
  it(`stubs the router of ${Button.name}`, () => {
    cy.mount(<Button />, { url: '/posts/7?tab=comments', params: { id: '7' } })
    cy.contains('/posts/7 comments 7').click()
    cy.get(`@router:${method}`).should('have.been.calledOnceWith', '/cart')
  })
}

it('follows a link through the router', () => {
  cy.mount(<Link href="/about">About</Link>)
  cy.get('a').click()
  cy.get('@router:push').should('have.been.calledWith', '/about')
})

it('manages the head, and puts it back', () => {
  cy.mount(
    <Head>
      <title>Cart</title>
      <meta name="description" content="Two items" />
    </Head>,
  )
  cy.title().should('equal', 'Cart')
  cy.get('meta[name=description]').should('have.attr', 'content', 'Two items')
  cy.mount(<p />)
  cy.title().should('equal', 'Components')
  cy.get('meta[name=description]').should('not.exist')
})

it('serves next/image from public/', () => {
  cy.mount(<Image src="/photo.png" alt="" width={2} height={2} />)
  cy.get('img').should('have.attr', 'src').and('include', '/_next/image?')
  cy.get('img').its('0.naturalWidth').should('be.above', 0)
})

it('works with a router written by hand', () => {
  const router = { pathname: '/own', query: { tab: 'a', id: 'b' }, push: cy.stub().as('push') }
  mountPlain(
    <RouterContext.Provider value={router}>
      <PagesButton />
    </RouterContext.Provider>,
  )
  cy.contains('/own a b').click()
  cy.get('@push').should('have.been.calledOnce')
})
