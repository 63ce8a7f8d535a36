import { Card, Col, Row, Statistic } from "antd";
import { useApi } from "../api.js";
import { useGo } from "../navigation.js";
import { Page } from "./Page.jsx";

export function Dashboard() {
  const go = useGo();
  const { data, error } = useApi("/dashboard");
  return (
    <Page heading="Dashboard" error={error}>
      <Row gutter={[16, 16]}>
        {data?.map(({ path, name, open }) => (
          <Col key={path} xs={12} md={6}>
            <Card hoverable onClick={() => go(`/${path}?status=Open`)}>
              <Statistic title={`Open ${name.toLowerCase()}`} value={open} />
            </Card>
          </Col>
        ))}
      </Row>
    </Page>
  );
}
