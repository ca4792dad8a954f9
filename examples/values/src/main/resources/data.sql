INSERT INTO customer (name, address, city, telephone, email) VALUES
  ('Ada Marsh', '12 Heron Lane', 'Leeds', '01134960123', 'ada@example.com'),
  ('Ben Okafor', '7 Mill Road', 'York', '01134960456', 'ben@example.com');
INSERT INTO pet (name, customer_id) VALUES ('Biscuit', 1), ('Pepper', 1), ('Moss', 2);
INSERT INTO visit (reason, pet_id) VALUES ('Vaccination', 1), ('Sore paw', 1), ('Check-up', 2);
