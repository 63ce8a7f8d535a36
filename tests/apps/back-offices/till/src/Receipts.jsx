import { Button, Descriptions, Skeleton, Typography } from "antd";
import { Link, useNavigate, useParams } from "react-router";
import { request, useApi } from "../../antd/src/api.js";
import { Page } from "../../antd/src/pages/Page.jsx";

export function Receipts() {
  const { data, error } = useApi("/receipts");
  return (
    <Page heading="Receipts" error={error}>
      {!data && <Skeleton />}
      {data?.length === 0 && <Typography.Paragraph>There are no receipts.</Typography.Paragraph>}
      {data?.map(({ id }) => (
        <Typography.Paragraph key={id}>
          <Link to={`/receipts/${id}`}>Receipt {id}</Link>
        </Typography.Paragraph>
      ))}
    </Page>
  );
}

export function Receipt() {
  const navigate = useNavigate();
  const { id } = useParams();
  const { data, error } = useApi(`/receipts/${id}`);
  const cancel = () => request(`/receipts/${id}`, { method: "DELETE" }).then(() => navigate("/receipts"));
  const items = data && [
    { key: "lines", label: "Sold", children: data.lines.map(({ name }) => name).join(", ") },
    { key: "carrier", label: "Sent by", children: data.carrier },
  ];
  return (
    <Page heading={`Receipt ${id}`} error={error} actions={data && <Button onClick={cancel}>Void</Button>}>
      {data ? <Descriptions column={1} items={items} /> : <Skeleton />}
    </Page>
  );
}
