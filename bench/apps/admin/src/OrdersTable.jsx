import { Table, TableBody, TableCell, TableRow } from '@mui/material'

const COLUMNS = ['customer', 'note', 'state', 'total']

export function OrdersTable({ orders }) {
  return (
    <Table>
      <TableBody>
        {orders.map((order) => (
          <TableRow key={order.id}>
            {COLUMNS.map((key) => (
              <TableCell key={key}>{order[key]}</TableCell>
            ))}
          </TableRow>
        ))}
      </TableBody>
    </Table>
  )
}
