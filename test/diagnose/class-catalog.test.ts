import { expect, test } from 'vitest';
import { projectOf } from '../support/project';

const FILES = {
  'src/main/java/shop/Order.java': `package shop;
    public class Order extends Entity implements Priced {
      java.util.List<Line> lines;
      Payment payment;
      public Summary getSummary() { return null; }
      void audit(Clerk clerk) {}
    }`,
  'src/main/java/shop/Entity.java': 'package shop; public abstract class Entity {}',
  'src/main/java/shop/Customer.java': 'package shop; public class Customer extends Entity {}',
  'src/main/java/shop/Priced.java': 'package shop; public interface Priced {}',
  'src/main/java/shop/Line.java': `package shop;
    @JsonSubTypes({ @JsonSubTypes.Type(value = GiftLine.class, name = "gift") }) public class Line {}`,
  'src/main/java/shop/GiftLine.java': 'package shop; public class GiftLine extends Line {}',
  'src/main/java/shop/Payment.java': 'package shop; public interface Payment {}',
  'src/main/java/shop/Card.java': 'package shop; public record Card(String number) implements Payment {}',
  'src/main/java/shop/Summary.java': 'package shop; public class Summary {}',
  'src/main/java/shop/Clerk.java': 'package shop; public class Clerk {}',
};

test('one report has the classes that a serializer may go on to, and no others', async () => {
  const { source } = await projectOf(FILES);
  const { classes, implementations } = await source.reportClasses(['shop.Order']);
  expect(classes.map(({ name }) => name.slice('shop.'.length)).sort()).toEqual([
    ...['Card', 'Entity', 'GiftLine', 'Line'],
    ...['Order', 'Payment', 'Priced', 'Summary'],
  ]);
  expect(implementations).toEqual([['shop.Payment', ['shop.Card']]]);
});

test('work is run again until the catalog knows what it looks up, and then needs no waiting', async () => {
  const { code } = await projectOf(FILES);
  const lookUp = () => code.catalog.find('shop.Summary') && code.catalog.find('shop.Clerk')?.name;
  expect(await code.withClasses(lookUp)).toBe('shop.Clerk');
  expect(code.withClasses(lookUp)).toBe('shop.Clerk');
});
