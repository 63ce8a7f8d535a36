import { Button, Descriptions, Radio, Skeleton, Space, Table, Typography } from "antd";
import { useEffect, useState } from "react";
import { Link, useNavigate } from "react-router";
import { request, useApi } from "../../antd/src/api.js";
import { FIXED } from "../../antd/src/fixed.js";
import { useQuery } from "../../antd/src/navigation.js";
import { Page } from "../../antd/src/pages/Page.jsx";

const STOCK = ["Brass lamp", "Coil of rope", "Sea chart"];
const COLUMNS = [{ title: "Article", dataIndex: "name" }];

const post = (path, body) => request(path, { method: "POST", body: JSON.stringify(body) });

export function Basket() {
  const [version, setVersion] = useState(0);
  const { data, error } = useApi("/basket", version);
  const add = (name) => post("/basket", { name }).then(() => setVersion((count) => count + 1));
  const buttons = STOCK.map((name) => (
    <Button key={name} onClick={() => add(name)}>
      Add {name}
    </Button>
  ));
  return (
    <Page heading="Basket" error={error} actions={buttons}>
      {!data && <Skeleton />}
      {data?.lines.length === 0 && <Typography.Paragraph>There is nothing in the basket.</Typography.Paragraph>}
      {data?.lines.length > 0 && (
        <Space orientation="vertical" style={{ width: "100%" }}>
          <Table rowKey="name" size="small" columns={COLUMNS} dataSource={data.lines} pagination={false} />
          <Link to="/till/delivery">Choose the delivery</Link>
        </Space>
      )}
    </Page>
  );
}

/** The carriers' rates come from a partner, which no test server reaches. */
export function Delivery() {
  const { data: rates, error } = useApi("/partner/rates");
  const { query, setQuery } = useQuery();
  const [chosen, setChosen] = useState(); // bug: carrier-in-state
  const carrier = FIXED ? query.carrier : chosen;
  const choose = ({ target: { value } }) =>
    FIXED ? setQuery({ carrier: value }, { replace: true }) : setChosen(value);
  const options = rates?.map(({ name, price }) => ({ value: name, label: `${name}, ${price}` }));
  return (
    <Page heading="Delivery" parents={[["/till", "Basket"]]} error={error}>
      {rates ? (
        <Space orientation="vertical">
          <Radio.Group options={options} value={carrier} onChange={choose} />
          <Link to={`/till/review?${new URLSearchParams({ carrier: carrier ?? rates[0].name })}`}>
            Review the order
          </Link>
        </Space>
      ) : (
        <Skeleton />
      )}
    </Page>
  );
}

export function Review() {
  const navigate = useNavigate();
  const { query } = useQuery();
  const { data, error } = useApi("/basket");
  const paid = data?.lines.length === 0 ? data.lastReceipt : undefined;
  useEffect(() => {
    if (paid) void navigate(`/receipts/${paid}`, { replace: FIXED }); // bug: paid-basket-pushes
  }, [paid, navigate]);
  const pay = () => post("/receipts", query).then(({ id }) => navigate(`/receipts/${id}`, { replace: FIXED }));
  const items = [
    { key: "lines", label: "Articles", children: data?.lines.map(({ name }) => name).join(", ") },
    { key: "carrier", label: "Carrier", children: query.carrier },
  ];
  return (
    <Page heading="Review" parents={[["/till", "Basket"]]} error={error}>
      {data && !paid ? (
        <Space orientation="vertical">
          <Descriptions column={1} items={items} />
          <Button type="primary" onClick={pay}>
            Pay now
          </Button>
        </Space>
      ) : (
        <Skeleton />
      )}
    </Page>
  );
}
