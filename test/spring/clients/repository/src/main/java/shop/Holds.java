package shop;

import org.springframework.data.repository.CrudRepository;

public interface Holds extends CrudRepository<Hold, String> {}
