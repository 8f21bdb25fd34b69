import { Bar, BarChart, XAxis } from 'recharts'

export function TotalsChart({ orders }) {
  return (
    <BarChart width={500} height={100} data={orders.slice(0, 12)}>
      <XAxis dataKey="id" />
      <Bar dataKey="total" />
    </BarChart>
  )
}
